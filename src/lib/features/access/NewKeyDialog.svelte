<script lang="ts">
	import { LIFETIME_DAYS, type IssuedKey } from '$lib/contract/accounts';
	import type { Role } from '$lib/contract/me';
	import { api } from '$lib/shared/api/client';
	import Field from '$lib/ui/Field.svelte';
	import Input from '$lib/ui/Input.svelte';
	import Select from '$lib/ui/Select.svelte';
	import AccessDialog from './AccessDialog.svelte';
	import RoleChoice from './RoleChoice.svelte';

	let { onkey, onclose }: { onkey: (made: IssuedKey) => void; onclose: () => void } = $props();

	const DAY_MS = 24 * 60 * 60 * 1000;
	const LIFETIMES = [
		{ value: '7', label: '7 days' },
		{ value: '30', label: '30 days' },
		{ value: '90', label: '90 days' },
		{ value: '365', label: '1 year' },
		{ value: '730', label: '2 years' }
	];

	let name = $state('');
	let role = $state<Role>('editor');
	let days = $state(`${LIFETIME_DAYS.key}`);

	async function send(): Promise<void> {
		const expires_at = new Date(Date.now() + Number(days) * DAY_MS).toISOString();
		onkey(await api('POST /api/keys', { body: { name, role, expires_at } }));
	}
</script>

<AccessDialog title="New API key" submitLabel="Make key" {send} {onclose}>
	{#snippet children(error)}
		<Field label="Name" hint="Say what it is for. History shows it beside its changes." {error}>
			<Input dir="auto" autocomplete="off" bind:value={name} />
		</Field>
		<RoleChoice bind:role isForKey />
		<Field label="Expires after"><Select options={LIFETIMES} bind:value={days} /></Field>
	{/snippet}
</AccessDialog>
