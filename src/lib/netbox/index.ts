/** `porterbot/netbox`: the NetBox client that plugins share. It loads neither discord.js nor the database. */
export { NETBOX_CHANGE, type FieldChange, type NetBoxAction, type NetBoxChange } from './change';
export { NetBoxClient, type NetBoxObject, type NetBoxOptions, type Page, type Query } from './client';
export { configuredNetBox, netboxVariables } from './configured';
export { readCustomFields, type CustomField } from './custom-fields';
export { NetBoxError, type NetBoxFault } from './errors';
export { slugFor } from './slug';
