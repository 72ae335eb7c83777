import { testShelves } from './shelving';

await testShelves(['equation']);
