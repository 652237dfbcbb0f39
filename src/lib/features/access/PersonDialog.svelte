<!-- @component Confirms what was chosen in a person's menu. -->
<script lang="ts" module>
	export type PersonTask = 'link' | 'role' | 'sign out' | 'remove';
</script>

<script lang="ts">
	import { untrack } from 'svelte';
	import type { Invitation, TeamMember } from '$lib/contract/accounts';
	import { counted, listed } from '$lib/contract/wording';
	import { me } from '$lib/shared/account/account';
	import { api } from '$lib/shared/api/client';
	import Notice from '$lib/ui/Notice.svelte';
	import AccessDialog from './AccessDialog.svelte';
	import RoleChoice from './RoleChoice.svelte';

	interface Props {
		person: TeamMember;
		task: PersonTask;
		onlink: (made: Invitation) => void;
		onclose: () => void;
	}

	let { person, task, onlink, onclose }: Props = $props();

	let role = $state(untrack(() => person.role));
	const { id, name, keys_made: keys, links_made: links } = $derived(person);
	const path = $derived({ id });
	const isMe = $derived(id === me().id);
	const stepsDown = $derived(task === 'remove' || role !== person.role);

	async function changeRole(): Promise<void> {
		await api('PATCH /api/people/{id}', { path, body: { role } });
		// The pages on offer were chosen for the old role.
		if (isMe) location.assign('/aoh');
	}

	const dialog = $derived(
		{
			link: {
				title: `Make a new link for ${name}?`,
				description: `It signs in one more browser, and leaves the others signed in.${person.link_expires_at ? ' The unused link stops working.' : ''}`,
				submitLabel: 'Make link',
				send: async () => onlink(await api('POST /api/people/{id}/link', { path }))
			},
			role: {
				title: `Change the role of ${name}`,
				description: 'It applies at once.',
				submitLabel: 'Change role',
				disabled: role === person.role,
				isChanged: false,
				send: changeRole
			},
			'sign out': {
				title: isMe ? 'Sign out your other browsers?' : `Sign ${name} out everywhere?`,
				description: `Any unused link stops working too. ${isMe ? 'You stay signed in here.' : 'They stay in the team, and need a new link to sign in again.'}`,
				submitLabel: 'Sign out',
				danger: true,
				send: () => api('DELETE /api/people/{id}/sign-ins', { path })
			},
			remove: {
				title: isMe ? 'Remove yourself?' : `Remove ${name}?`,
				description: `${isMe ? 'You are' : 'They are'} signed out at once, and changes that are still running are cancelled. Finished changes stay, and History keeps the name.`,
				submitLabel: 'Remove',
				danger: true,
				send: () => api('DELETE /api/people/{id}', { path })
			}
		}[task]
	);
</script>

<AccessDialog {...dialog} {onclose}>
	{#if task === 'role'}<RoleChoice bind:role />{/if}
	{#if stepsDown && keys.length + links.length > 0}
		<Notice tone="warning">
			{#if keys.length > 0}
				<p>
					This revokes {counted(keys.length, 'API key')} that {name} made: {listed(keys, 10)}.
					Scripts will need new keys.
				</p>
			{/if}
			{#if links.length > 0}
				<p>
					This cancels {counted(links.length, 'unused link')} that {name} made, for
					{listed(links, 10)}.
				</p>
			{/if}
		</Notice>
	{/if}
</AccessDialog>
