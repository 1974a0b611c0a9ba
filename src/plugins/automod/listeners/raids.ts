import { defineListener } from 'porterbot';
import { noteJoin } from '../raids/alert';

export default defineListener('memberJoin', noteJoin);
