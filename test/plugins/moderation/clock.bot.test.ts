import { DAY, HOUR, MINUTE } from 'porterbot/logic';
import { botWithClock } from '../../support/movable-clock';

const { bot, setClock } = botWithClock();

test.each([DAY, -DAY])(
  "a mute lasts as asked and can be ended while the machine's clock is off by %d ms",
  async (offset) => {
    const { admin, member } = await bot.club();
    await setClock(offset);
    await expect(admin.says(`!mute ${member} 1h`)).toBeAnswered('Muted');
    expect(Math.abs(Number(new Date(member.timeoutUntil!)) - Date.now() - HOUR)).toBeLessThan(MINUTE);
    await expect(admin.says(`!unmute ${member}`)).toBeAnswered('Unmuted');
  },
);
