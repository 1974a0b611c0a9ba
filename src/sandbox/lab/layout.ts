import type { LabPort } from './model';

export const short = (port: string): string => port.replace('GigabitEthernet', 'Gi');

/** The name under which a port switches: its port-channel's, if it is a member of one. */
export const logicalName = ({ channel, name }: LabPort): string => (channel ? `Po${channel}` : short(name));

export const row = (widths: number[], ...cells: (string | number)[]): string =>
  cells
    .map((cell, index) => String(cell).padEnd(widths[index] ?? 0))
    .join('')
    .trimEnd();
