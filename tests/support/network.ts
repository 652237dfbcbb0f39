import { setupServer } from 'msw/node';
import { afterAll, beforeAll } from 'vitest';

export const network = setupServer();

/** For the calling file's tests, every request is answered by `network` or refused. */
export function mockNetwork() {
	beforeAll(() => network.listen({ onUnhandledRequest: 'error' }));
	afterAll(() => network.close());
}
