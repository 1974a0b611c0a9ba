import { DAY, defineConsoleView } from 'porterbot';
import { DAYS_SHOWN } from './counter';
import { history } from './store';

export default defineConsoleView({
  async render({ guildId }) {
    const days = await history(guildId);
    return [
      {
        type: 'chart',
        kind: 'line',
        half: true,
        title: 'Joins and leaves a day',
        description: `The last ${DAYS_SHOWN} days, in UTC.`,
        labels: days.map(({ day }) => new Date(day * DAY).toISOString().slice(0, 10)),
        series: [
          { name: 'Joins', values: days.map(({ joins }) => joins) },
          { name: 'Leaves', values: days.map(({ leaves }) => leaves) },
        ],
      },
    ];
  },
});
