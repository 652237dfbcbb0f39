<script lang="ts">
	import { listed } from '$lib/contract/wording';
	import Notice from '$lib/ui/Notice.svelte';
	import type { ImportDraft } from './draft.svelte';
	import EncodingChoice from './EncodingChoice.svelte';

	let { draft }: { draft: ImportDraft } = $props();

	/** The sample rows may all be ASCII, which looks right in every encoding. */
	async function tellingWords(encoding?: string): Promise<string[]> {
		const reader = draft.file.stream().pipeThrough(new TextDecoderStream(encoding)).getReader();
		for (let read = await reader.read(); !read.done; read = await reader.read()) {
			const words = read.value.match(/\w{0,15}\P{ASCII}[\w\P{ASCII}]{0,15}/gu);
			if (words) return [...new Set(words)].slice(0, 3);
		}
		return [];
	}
</script>

<Notice tone="warning">
	<h3 class="font-semibold">Which encoding is this file in?</h3>
	<p>
		It is not UTF-8. Choose the encoding in which its letters look right.
		{#await tellingWords(draft.encoding) then words}
			{#if words.length > 0}It now reads {listed(words)}.{/if}
		{/await}
	</p>
	<fieldset disabled={draft.isSending} class="max-w-xs"><EncodingChoice {draft} /></fieldset>
</Notice>
