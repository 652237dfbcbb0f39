import { me } from './account';

/** People may share a browser. */
export function storageKey(name: string): string {
	return `tagwright-${name} ${JSON.stringify([me().tenant_id, me().id])}`;
}

export function readList<Entry>(name: string, fallback: Entry[] = []): Entry[] {
	try {
		const stored: unknown = JSON.parse(localStorage.getItem(storageKey(name)) ?? 'null');
		return Array.isArray(stored) ? stored : fallback;
	} catch {
		return fallback;
	}
}

export function writeList(name: string, entries: unknown[]): void {
	try {
		localStorage.setItem(storageKey(name), JSON.stringify(entries));
	} catch {
		// Storage may be full or off, or the person not known yet. The page must work all the same.
	}
}
