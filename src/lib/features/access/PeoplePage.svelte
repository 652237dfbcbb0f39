<script lang="ts">
	import UserPlus from '@lucide/svelte/icons/user-plus';
	import { LIFETIME_DAYS, type Invitation, type TeamMember } from '$lib/contract/accounts';
	import { offerActions } from '$lib/shared/actions/offered.svelte';
	import { apiQuery } from '$lib/shared/api/query';
	import type { Action } from '$lib/ui/action';
	import ActionButton from '$lib/ui/ActionButton.svelte';
	import { formatDate, formatNumber } from '$lib/ui/format';
	import LinkTabs from '$lib/ui/LinkTabs.svelte';
	import NotLoaded from '$lib/ui/NotLoaded.svelte';
	import PageHeader from '$lib/ui/PageHeader.svelte';
	import InviteDialog from './InviteDialog.svelte';
	import PersonDialog, { type PersonTask } from './PersonDialog.svelte';
	import PersonRow from './PersonRow.svelte';
	import SecretDialog from './SecretDialog.svelte';
	import { accessTabs } from './tabs';

	const people = apiQuery('GET /api/people');
	let isInviting = $state(false);
	let chosen = $state.raw<{ person: TeamMember; task: PersonTask }>();
	let invitation = $state.raw<Invitation>();

	const onlink = (made: Invitation) => (invitation = made);
	const invite: Action = {
		label: 'Invite',
		icon: UserPlus,
		keys: 'n',
		run: () => (isInviting = true)
	};
	offerActions(() => [invite]);

	/** The dialog warns of the keys and links that would end, so it needs the latest list. */
	async function choose(shown: TeamMember, task: PersonTask): Promise<void> {
		const { data } = await people.refetch();
		chosen = { person: data?.find(({ id }) => id === shown.id) ?? shown, task };
	}
</script>

<PageHeader title="People" tally={people.data && formatNumber(people.data.length)}>
	<ActionButton action={invite} variant="primary" />
</PageHeader>
<LinkTabs label="People and keys" tabs={accessTabs()} />

<p class="gutter border-b py-3 text-muted">
	There are no passwords. A link signs in one browser for {LIFETIME_DAYS.signIn} days, or until it has
	gone unused for {LIFETIME_DAYS.idleSignIn}. For another device, or more time, choose New link in
	that person’s menu. That includes your own.
</p>

{#if people.data}
	<table aria-label="People" class="w-full table-fixed">
		<thead class="border-b text-xs text-muted">
			<tr class="h-9 text-left *:font-medium">
				<th class="pl-4 md:pl-6">Name</th>
				<th class="w-24 sm:w-32">Role</th>
				<th class="w-80 max-xl:hidden">Access</th>
				<th class="w-32 max-sm:hidden">Last signed in</th>
				<th class="w-12 md:w-16"><span class="sr-only">Actions</span></th>
			</tr>
		</thead>
		<tbody>
			{#each people.data as person (person.id)}
				<PersonRow {person} onchoose={(task) => choose(person, task)} />
			{/each}
		</tbody>
	</table>
{:else}
	<NotLoaded what="The people" query={people} rows={3} />
{/if}

{#if isInviting}<InviteDialog {onlink} onclose={() => (isInviting = false)} />{/if}
{#each chosen ? [chosen] : [] as each (each)}
	<PersonDialog {...each} {onlink} onclose={() => (chosen = undefined)} />
{/each}
{#if invitation && !isInviting && !chosen}
	<SecretDialog
		title="Link for {invitation.name}"
		noun="link"
		secret={invitation.link}
		onclose={() => (invitation = undefined)}
	>
		<p>
			Send it privately: whoever uses it first is signed in as <bdi>{invitation.name}</bdi>. It
			works once, until {formatDate(invitation.expires_at)}.
		</p>
	</SecretDialog>
{/if}
