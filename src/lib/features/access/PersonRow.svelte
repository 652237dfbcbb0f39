<script lang="ts">
	import Link from '@lucide/svelte/icons/link';
	import LogOut from '@lucide/svelte/icons/log-out';
	import Shield from '@lucide/svelte/icons/shield';
	import UserMinus from '@lucide/svelte/icons/user-minus';
	import type { TeamMember } from '$lib/contract/accounts';
	import { counted } from '$lib/contract/wording';
	import { me } from '$lib/shared/account/account';
	import { ROLE_NAMES } from '$lib/shared/account/wording';
	import type { Action } from '$lib/ui/action';
	import Badge from '$lib/ui/Badge.svelte';
	import { formatDate } from '$lib/ui/format';
	import Menu from '$lib/ui/Menu.svelte';
	import RelativeTime from '$lib/ui/RelativeTime.svelte';
	import type { PersonTask } from './PersonDialog.svelte';

	let { person, onchoose }: { person: TeamMember; onchoose: (task: PersonTask) => void } = $props();

	const { name, sign_ins, signed_in_until, link_expires_at } = $derived(person);
	const isMe = $derived(person.id === me().id);
	const actions: Action[] = $derived([
		{ label: 'New link', icon: Link, run: () => onchoose('link') },
		{ label: 'Change role', icon: Shield, run: () => onchoose('role') },
		{
			label: isMe ? 'Sign out other browsers' : 'Sign out everywhere',
			icon: LogOut,
			disabled: sign_ins === Number(isMe) && !link_expires_at,
			run: () => onchoose('sign out')
		},
		{ label: 'Remove', icon: UserMinus, danger: true, run: () => onchoose('remove') }
	]);
</script>

{#snippet access()}
	{#if signed_in_until}
		<p>Signed in on {counted(sign_ins, 'browser')}, until {formatDate(signed_in_until)}</p>
	{/if}
	{#if link_expires_at}
		<p>Has an unused link, until {formatDate(link_expires_at)}</p>
	{:else if !signed_in_until}
		<Badge tone="warning">Needs a new link</Badge>
	{/if}
{/snippet}

<tr class="border-b hover:bg-canvas">
	<th scope="row" class="py-2.5 pr-4 pl-4 text-left font-normal normal-nums md:pl-6">
		<div class="flex items-center gap-2">
			<bdi class="font-medium wrap-anywhere">{name}</bdi>
			{#if isMe}<Badge>You</Badge>{/if}
		</div>
		<div class="text-xs wrap-anywhere text-muted">
			<p>
				Invited <RelativeTime time={person.created_at} /> by <bdi>{person.created_by_name}</bdi>
			</p>
			<div class="mt-1 xl:hidden">{@render access()}</div>
		</div>
	</th>
	<td>{ROLE_NAMES[person.role]}</td>
	<td class="py-2.5 pr-4 text-muted max-xl:hidden">{@render access()}</td>
	<td class="text-muted max-sm:hidden"><RelativeTime time={person.last_signed_in_at} /></td>
	<td class="pr-2 text-right md:pr-4"><Menu label="Actions for {name}" {actions} /></td>
</tr>
