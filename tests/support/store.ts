import { inject, onTestFinished } from 'vitest';
import { cloneTemplate, type Store } from './template';

/** An empty store that is up to date, in a database that is dropped when the test ends. */
export async function migratedStore(): Promise<Store> {
	const { store, drop } = await cloneTemplate(inject('template'));
	onTestFinished(drop);
	return store;
}
