import { keepEarlierHandOuts } from '../lib/access/upgrade';
import { defineListener } from '../lib/plugins/listeners';

export default defineListener('clientReady', keepEarlierHandOuts);
