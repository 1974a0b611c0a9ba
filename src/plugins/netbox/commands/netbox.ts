import { defineCommand, text } from 'porterbot';
import { configuredNetBox } from 'porterbot/netbox';
import { freeIn } from '../objects/free';
import { DEVICE, INTERFACE, PREFIX } from '../objects/kinds';
import { showObject } from '../objects/show';
import { suggestObjects, suggestPorts } from '../objects/suggestions';
import { trace } from '../objects/trace';
import { objectOptions } from './_options';

export default defineCommand({
  description: 'Look at one object in NetBox',
  audience: 'controllers',
  subcommands: {
    show: defineCommand({
      description: "Show an object's card",
      examples: ['device edge-1', 'device access-1@oslo', 'ip 10.0.0.1', 'interface core-1 Et1'],
      options: objectOptions,
      run: async ({ type, name }, context) =>
        context.reply({ embeds: [await showObject(configuredNetBox(), type, name)] }),
    }),

    trace: defineCommand({
      description: 'Follow the cable on an interface',
      examples: ['edge-1 xe-0/1/0'],
      options: {
        device: text({
          description: 'The device or stack',
          max: 200,
          suggest: (typed) => suggestObjects(configuredNetBox(), DEVICE, typed),
        }),
        interface: text({
          description: 'Its interface or port-channel, by its full or short name',
          max: 200,
          suggest: (typed, asker) => suggestPorts(configuredNetBox(), INTERFACE, asker.typed('device') ?? '', typed),
        }),
      },
      run: async (values, context) =>
        context.reply({ embeds: [await trace(configuredNetBox(), values.device, values.interface)] }),
    }),

    free: defineCommand({
      description: 'List the free addresses and subnets of a prefix',
      examples: ['10.0.0.0/16'],
      options: {
        prefix: text({
          description: 'A prefix in NetBox',
          max: 200,
          suggest: (typed) => suggestObjects(configuredNetBox(), PREFIX, typed),
        }),
      },
      run: async ({ prefix }, context) => context.reply({ embeds: [await freeIn(configuredNetBox(), prefix)] }),
    }),
  },
});
