const openDialogs: HTMLElement[] = [];

function refresh(): void {
	const layers = [document.querySelector<HTMLElement>('[data-app]'), ...openDialogs];
	for (const layer of layers) if (layer) layer.inert = layer !== layers.at(-1);
}

/**
 * Makes everything beneath a dialog inert, and returns the way to lift that. A focus trap would
 * also shut the keyboard out of the toasts, where Retry and the correlation ID are.
 */
export function coverPage(dialog: HTMLElement): () => void {
	openDialogs.push(dialog);
	refresh();
	return () => {
		if (openDialogs.includes(dialog)) openDialogs.splice(openDialogs.indexOf(dialog), 1);
		refresh();
	};
}
