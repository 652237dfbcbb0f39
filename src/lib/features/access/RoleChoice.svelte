<script lang="ts">
	import type { Role } from '$lib/contract/me';
	import { ROLE_NAMES } from '$lib/shared/account/wording';
	import OptionCard from '$lib/ui/OptionCard.svelte';

	let { role = $bindable(), isForKey = false }: { role: Role; isForKey?: boolean } = $props();

	const choices: [Role, string][] = $derived([
		['editor', 'Tags items, imports files, creates tags and proposes other changes.'],
		['support', 'Reads history, looks up errors and replays the past. Changes no tags or items.'],
		[
			'administrator',
			isForKey
				? 'Everything but managing people and keys. Needed to pull and push a site or a database.'
				: 'Everything, including merges, sources, people and keys.'
		]
	]);
</script>

<fieldset class="flex min-w-0 flex-col gap-2">
	<legend class="mb-1.5 font-medium">Role</legend>
	{#each choices as [value, description] (value)}
		<OptionCard
			type="radio"
			name="role"
			label={ROLE_NAMES[value]}
			{description}
			checked={role === value}
			onchange={() => (role = value)}
		/>
	{/each}
</fieldset>
