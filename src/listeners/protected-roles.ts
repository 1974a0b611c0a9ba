import { keepEarlierHandOuts } from '../lib/access/earlier-hand-outs';
import { defineListener } from '../lib/plugins/listeners';

export default defineListener('clientReady', keepEarlierHandOuts);
