import { testUnderFaults } from '../faults/suite';

testUnderFaults('sqlite');
