<script lang="ts">
	import type { Invitation } from '$lib/contract/accounts';
	import type { Role } from '$lib/contract/me';
	import { api } from '$lib/shared/api/client';
	import Field from '$lib/ui/Field.svelte';
	import Input from '$lib/ui/Input.svelte';
	import AccessDialog from './AccessDialog.svelte';
	import RoleChoice from './RoleChoice.svelte';

	let { onlink, onclose }: { onlink: (made: Invitation) => void; onclose: () => void } = $props();

	let name = $state('');
	let role = $state<Role>('editor');

	const send = async () => onlink(await api('POST /api/people', { body: { name, role } }));
</script>

<AccessDialog
	title="Invite someone"
	description="You get a link to send them. Tagwright sends no email."
	submitLabel="Make link"
	{send}
	{onclose}
>
	{#snippet children(error)}
		<Field label="Name" hint="History shows it beside their changes." {error}>
			<Input dir="auto" autocomplete="off" bind:value={name} />
		</Field>
		<RoleChoice bind:role />
	{/snippet}
</AccessDialog>
