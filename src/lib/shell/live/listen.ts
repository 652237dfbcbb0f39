import { on } from 'svelte/events';
import { me } from '$lib/shared/account/account';
import { followedHere } from '$lib/shared/operations/followed';
import { stayConnected, type Audience, type News } from './connection';

/**
 * Calls back when an operation ends that this page did not follow, until the result is called.
 * A browser has six connections for a host, so one visible tab holds the stream and tells the rest.
 */
export function listenForChanges(onchange: () => void): () => void {
	const name = `events ${me().tenant_id}`;
	const tabs = new BroadcastChannel(name);
	let lastId: string | undefined;
	let turn: AbortController | undefined;

	function hear(news: News): void {
		// Another tab can have begun at a later place than this one had reached.
		const hasGap = news.operationIds.length === 0 && news.lastId !== (lastId ?? news.lastId);
		lastId = news.lastId;
		if (hasGap || news.operationIds.some((id) => !followedHere.has(id))) onchange();
		for (const id of news.decisionIds.filter((id) => !followedHere.has(id)))
			// Nobody asked for this news, so it fails in silence.
			import('$lib/features/proposals/decisions')
				.then(({ announceDecision }) => announceDecision(id))
				.catch(() => {});
	}

	const audience: Audience = {
		lastId: () => lastId,
		hear(news) {
			hear(news);
			tabs.postMessage(news);
		}
	};

	function stop(): void {
		turn?.abort();
		turn = undefined;
	}

	async function takeTurn(): Promise<void> {
		if (document.hidden) return stop();
		if (turn) return;
		const { signal } = (turn = new AbortController());
		const connect = () => stayConnected(audience, signal);
		// A page served over plain HTTP has no locks, and connects by itself.
		await (navigator.locks?.request(name, { signal }, connect) ?? connect()).catch(() => {});
		if (!signal.aborted) stop();
	}

	const undos = [
		on(tabs, 'message', (event) => hear((event as MessageEvent<News>).data)),
		on(document, 'visibilitychange', takeTurn),
		// An ended sign-in may have been renewed in another tab.
		on(window, 'focus', takeTurn)
	];
	void takeTurn();
	return () => {
		for (const undo of undos) undo();
		stop();
		tabs.close();
	};
}
