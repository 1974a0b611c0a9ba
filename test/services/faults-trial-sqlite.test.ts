import { testUnderFaults } from './suite';

testUnderFaults('sqlite');
