import { HOUR, MINUTE } from 'porterbot/logic';

export const ALERTS_PER_HOUR = 10;

interface Alert {
  channelId: string;
  at: number;
}

/** Allows a member one alert a minute from each channel, and {@link ALERTS_PER_HOUR} in all. */
export class AlertLimit {
  /** Ordered by each member's latest alert, so those who can be forgotten come first. */
  private readonly recent = new Map<string, Alert[]>();

  /** Whether an alert may be sent now. If so, it is counted. */
  take(member: string, channelId: string, now: number): boolean {
    const isRecent = ({ at }: Alert): boolean => now - at < HOUR;
    for (const [other, alerts] of this.recent) {
      if (alerts.some(isRecent)) break;
      this.recent.delete(other);
    }
    if (!this.allows(member, channelId, now)) return false;
    const alerts = this.recent.get(member)?.filter(isRecent) ?? [];
    this.recent.delete(member);
    this.recent.set(member, [...alerts, { channelId, at: now }]);
    return true;
  }

  allows(member: string, channelId: string, now: number): boolean {
    const alerts = this.recent.get(member)?.filter(({ at }) => now - at < HOUR) ?? [];
    return (
      alerts.length < ALERTS_PER_HOUR && !alerts.some((one) => one.channelId === channelId && now - one.at < MINUTE)
    );
  }
}
