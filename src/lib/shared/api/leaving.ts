/** Longer than it takes the next page to replace this one. */
const LEAVING_MS = 5000;

let stayed: Promise<unknown> = Promise.resolve();

export function watchForLeaving(): void {
	// Safari on phones sends only the second.
	for (const type of ['beforeunload', 'pagehide']) {
		addEventListener(type, () => {
			stayed = new Promise((resolve) => setTimeout(resolve, LEAVING_MS));
		});
	}
}

/**
 * Leaving or reloading a page fails its requests just as an outage does. This waits until the page
 * has proved to stay, and so never resolves in one that goes.
 */
export function pageStays(): Promise<unknown> {
	return stayed;
}
