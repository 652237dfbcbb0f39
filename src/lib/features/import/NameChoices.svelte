<!-- @component How the names in a file are read, once they have been split. -->
<script lang="ts">
	import type { ImportLayout } from '$lib/contract/import';
	import Checkbox from '$lib/ui/Checkbox.svelte';
	import Choice from './Choice.svelte';
	import type { ImportDraft } from './draft.svelte';

	const PATHS = {
		none: 'None',
		'>': 'Parent > child',
		'|': 'Parent|child',
		'::': 'Parent::child',
		'/': 'Parent/child'
	};

	let { draft, layout }: { draft: ImportDraft; layout: ImportLayout } = $props();
</script>

<section class="flex flex-col gap-2.5">
	<h2 class="font-semibold">Tag names</h2>
	<Choice
		label="Paths"
		value={draft.options.paths ?? layout.paths?.trim() ?? 'none'}
		options={Object.entries(PATHS)}
		onchange={(paths) => draft.choose({ paths })}
	/>
	<Checkbox
		bind:checked={
			() => draft.options.entities ?? !!layout.entities, (entities) => draft.choose({ entities })
		}
	>
		Decode HTML codes, such as &amp;amp; for &amp;, also in titles
	</Checkbox>
</section>
