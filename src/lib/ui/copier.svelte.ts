/** Copies text, and says so for a moment. */
export class Copier {
	hasCopied = $state(false);

	/** `source` is an element that holds the same text. */
	async copy(text: string, source: HTMLElement): Promise<void> {
		try {
			await navigator.clipboard.writeText(text);
			this.hasCopied = true;
		} catch {
			// Plain HTTP has no clipboard API. At worst the text is left selected, ready for Ctrl+C.
			getSelection()?.selectAllChildren(source);
			this.hasCopied = document.execCommand('copy');
		}
		setTimeout(() => (this.hasCopied = false), 2000);
	}
}
