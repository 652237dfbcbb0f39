<script lang="ts">
	import KeyRound from '@lucide/svelte/icons/key-round';
	import Plus from '@lucide/svelte/icons/plus';
	import type { ApiKey, IssuedKey } from '$lib/contract/accounts';
	import { quoted } from '$lib/contract/wording';
	import { offerActions } from '$lib/shared/actions/offered.svelte';
	import { api } from '$lib/shared/api/client';
	import { apiQuery } from '$lib/shared/api/query';
	import type { Action } from '$lib/ui/action';
	import ActionButton from '$lib/ui/ActionButton.svelte';
	import EmptyState from '$lib/ui/EmptyState.svelte';
	import { formatDate } from '$lib/ui/format';
	import LinkTabs from '$lib/ui/LinkTabs.svelte';
	import NotLoaded from '$lib/ui/NotLoaded.svelte';
	import PageHeader from '$lib/ui/PageHeader.svelte';
	import AccessDialog from './AccessDialog.svelte';
	import KeyRow from './KeyRow.svelte';
	import NewKeyDialog from './NewKeyDialog.svelte';
	import SecretDialog from './SecretDialog.svelte';
	import { accessTabs } from './tabs';

	const PURPOSE =
		'A key lets a script or a scheduled job use Tagwright without signing in. History names the key beside its changes.';

	const keys = apiQuery('GET /api/keys');
	let isMaking = $state(false);
	let made = $state.raw<IssuedKey>();
	let revoking = $state.raw<ApiKey>();

	const make: Action = { label: 'New key', icon: Plus, keys: 'n', run: () => (isMaking = true) };
	offerActions(() => [make]);
</script>

<PageHeader title="API keys"><ActionButton action={make} variant="primary" /></PageHeader>
<LinkTabs label="People and keys" tabs={accessTabs()} />

{#if !keys.data}
	<NotLoaded what="The keys" query={keys} rows={3} />
{:else if keys.data.length === 0}
	<EmptyState icon={KeyRound} title="No API keys yet" description={PURPOSE}>
		<ActionButton action={{ ...make, label: 'Make the first key', keys: undefined }} />
	</EmptyState>
{:else}
	<p class="gutter border-b py-3 text-muted">{PURPOSE}</p>
	<table aria-label="API keys" class="w-full table-fixed">
		<thead class="border-b text-xs text-muted">
			<tr class="h-9 text-left *:font-medium">
				<th class="pl-4 md:pl-6">Name</th>
				<th class="w-32 max-lg:hidden">Role</th>
				<th class="w-32 max-lg:hidden">Expires</th>
				<th class="w-32 max-lg:hidden">Last used</th>
				<th class="w-24 md:w-28"><span class="sr-only">Status</span></th>
			</tr>
		</thead>
		<tbody>
			{#each keys.data as key (key.id)}<KeyRow {key} onrevoke={() => (revoking = key)} />{/each}
		</tbody>
	</table>
{/if}

{#if isMaking}
	<NewKeyDialog onkey={(key) => (made = key)} onclose={() => (isMaking = false)} />
{:else if made}
	<SecretDialog
		title="API key {quoted(made.name)}"
		noun="key"
		secret={made.token}
		onclose={() => (made = undefined)}
	>
		<p>
			Give it to the <code>tagwright</code> command in <code>TAGWRIGHT_TOKEN</code>, or send it to
			the API as a bearer token. It works until {formatDate(made.expires_at)}.
		</p>
	</SecretDialog>
{/if}
{#each revoking ? [revoking] : [] as { id, name } (id)}
	<AccessDialog
		title="Revoke the key {quoted(name)}?"
		description="It stops working at once, and its changes that are still running are cancelled. This cannot be undone."
		submitLabel="Revoke"
		danger
		send={() => api('DELETE /api/keys/{id}', { path: { id } })}
		onclose={() => (revoking = undefined)}
	/>
{/each}
