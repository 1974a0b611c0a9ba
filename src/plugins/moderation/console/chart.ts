import { database, DAY, defineConsoleView } from 'porterbot';
import { MoreThanOrEqual } from 'typeorm';
import { Cases } from '../tables';

const DAYS = 30;

export default defineConsoleView({
  async render({ guildId }) {
    const start = (Math.floor(Date.now() / DAY) - DAYS + 1) * DAY;
    const cases = await database
      .read(Cases)
      .find({ select: { action: true, at: true }, where: { guildId, at: MoreThanOrEqual(start) } });
    const title = 'Cases a day';
    if (cases.length === 0)
      return [{ type: 'notes', title, half: true, notes: [{ text: `There were no cases in the last ${DAYS} days.` }] }];
    const counts = new Map<string, number[]>();
    for (const { action, at } of cases) {
      const values = counts.get(action) ?? new Array<number>(DAYS).fill(0);
      counts.set(action, values);
      // A case is dated by a clock that may have been ahead.
      values[Math.min(Math.floor((at - start) / DAY), DAYS - 1)]!++;
    }
    const labels = Array.from({ length: DAYS }, (_, day) => new Date(start + day * DAY).toISOString().slice(0, 10));
    const series = [...counts].map(([name, values]) => ({ name, values })).sort((a, b) => (a.name < b.name ? -1 : 1));
    return [
      { type: 'chart', kind: 'bar', title, description: `The last ${DAYS} days, in UTC.`, half: true, labels, series },
    ];
  },
});
