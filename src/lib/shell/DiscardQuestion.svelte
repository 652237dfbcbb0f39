<!-- @component Holds back Back, a link, the palette or closing the tab while a form has edits. -->
<script lang="ts">
	import Button from '$lib/ui/Button.svelte';
	import Dialog from '$lib/ui/Dialog.svelte';
	import { changedDrafts, discardQuestion, wouldLoseEdits } from '$lib/ui/drafts.svelte';
	import { afterNavigate, beforeNavigate, goto } from '$app/navigation';

	let isDiscarding = false;

	beforeNavigate(({ type, from, to, delta, willUnload, cancel }) => {
		// A page that changes its own query, for a filter or a sort, keeps its forms.
		const stays = type === 'goto' && from?.url.pathname === to?.url.pathname;
		if (!to || willUnload || stays || isDiscarding || !wouldLoseEdits()) return;
		cancel();
		discardQuestion.proceed = () => {
			isDiscarding = true;
			return delta ? history.go(delta) : goto(to.url);
		};
	});

	afterNavigate(() => {
		const discarded = isDiscarding ? changedDrafts() : [];
		isDiscarding = false;
		for (const draft of discarded) draft.discard?.();
	});

	/** Only the browser's own question can hold back a tab. */
	function onbeforeunload(event: Event): void {
		if (changedDrafts().length > 0) event.preventDefault();
	}

	function close(): void {
		discardQuestion.proceed = undefined;
	}

	function discard(): void {
		discardQuestion.proceed?.();
		close();
	}
</script>

<svelte:window {onbeforeunload} />

{#if discardQuestion.proceed}
	<Dialog title="Discard your changes?" onclose={close}>
		<p class="text-muted">They have not been saved.</p>
		{#snippet footer()}
			<Button data-autofocus onclick={close}>Keep editing</Button>
			<Button variant="danger" onclick={discard}>Discard</Button>
		{/snippet}
	</Dialog>
{/if}
