<script lang="ts">
	import { findCorrelationId } from '$lib/contract/support';
	import { investigationHref } from '$lib/shared/navigation/links';
	import Button from '$lib/ui/Button.svelte';
	import Field from '$lib/ui/Field.svelte';
	import Input from '$lib/ui/Input.svelte';
	import { goto } from '$app/navigation';

	let text = $state('');
	let error = $state<string>();

	function open(event: Event, given: string): boolean {
		const id = findCorrelationId(given);
		if (!id) return false;
		event.preventDefault();
		text = '';
		error = undefined;
		void goto(investigationHref(id));
		return true;
	}

	function submit(event: SubmitEvent): void {
		if (open(event, text)) return;
		event.preventDefault();
		error = 'That text has no correlation ID. An ID has 32 letters and digits, with four hyphens.';
	}
</script>

<form role="search" class="gutter shrink-0 border-b py-4" onsubmit={submit}>
	<Field label="Correlation ID" hint="Paste the ID, or the whole text of the error." {error}>
		<div class="flex max-w-xl gap-2">
			<Input
				data-search
				spellcheck="false"
				class="flex-1"
				bind:value={text}
				oninput={() => (error = undefined)}
				onpaste={(event) => open(event, event.clipboardData?.getData('text') ?? '')}
			/>
			<Button type="submit" variant="primary">Look up</Button>
		</div>
	</Field>
</form>
