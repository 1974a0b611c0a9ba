import { testUnderFaults } from '../faults/suite';

testUnderFaults('mariadb');
