import { describe } from 'vitest';
import { mockNetwork } from '../../support/network';
import { deleting } from './suite/deleting';
import { journeys } from './suite/journeys';
import { reading } from './suite/reading';
import { isRealSite } from './suite/site';
import { sideEffects } from './suite/side-effects';
import { writing } from './suite/writing';

// These run against the empty site at TEST_WORDPRESS_URL, or else against the fake. They are one
// test file because they share that site, and so must take turns.
if (!isRealSite) mockNetwork();

describe('reading a site', reading);
describe('writing to a site', writing);
describe('side effects of a save', sideEffects);
describe('deleting and restoring tags', deleting);
describe('pulling and pushing', journeys);
