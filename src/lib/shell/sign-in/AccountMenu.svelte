<script lang="ts">
	import ChevronsUpDown from '@lucide/svelte/icons/chevrons-up-down';
	import LogOut from '@lucide/svelte/icons/log-out';
	import { DropdownMenu } from 'bits-ui';
	import { me } from '$lib/shared/account/account';
	import { describeRoles } from '$lib/shared/account/wording';
	import { confirmDiscard } from '$lib/ui/drafts.svelte';
	import { catchUpWithOtherTabs, signOut } from './sign-in';

	const { name, tenant_id, tenant_name, roles, sign_in } = me();
	// An invited team is the only tenant.
	const isInvited = sign_in === 'invitations';
	const tenant = tenant_name ?? tenant_id;
	const role = describeRoles(roles);
	const facts = Object.entries({ ...(!isInvited && { Tenant: tenant }), Role: role });
</script>

<svelte:window onfocus={catchUpWithOtherTabs} />

<DropdownMenu.Root>
	<DropdownMenu.Trigger
		class="flex items-center gap-2 rounded-md text-left hover:bg-line/50 max-md:order-1 md:col-span-full md:min-w-0 md:px-1 md:py-0.5"
	>
		<span
			aria-hidden="true"
			class="grid size-7 shrink-0 place-items-center rounded-full bg-accent-soft text-xs font-semibold text-accent-ink uppercase"
		>
			{[...name][0]}
		</span>
		<span class="min-w-0 flex-1 max-md:sr-only">
			<span class="sr-only">Account:</span>
			<bdi class="block truncate font-medium">{name}</bdi>
			<bdi class="block truncate text-xs text-muted">{isInvited ? role : tenant}</bdi>
		</span>
		<ChevronsUpDown class="text-muted max-md:hidden" />
	</DropdownMenu.Trigger>
	<DropdownMenu.Content
		align="start"
		sideOffset={4}
		collisionPadding={8}
		preventScroll={false}
		class="popover w-60"
	>
		<DropdownMenu.Group>
			<DropdownMenu.GroupHeading class="mb-1 border-b px-2 pt-1.5 pb-2 wrap-anywhere">
				<bdi class="font-semibold">{name}</bdi>
				{#each facts as [label, value] (label)}
					<p class="mt-1 flex gap-2">
						<span class="w-14 shrink-0 text-muted">{label}</span>
						<bdi>{value}</bdi>
					</p>
				{/each}
				{#if isInvited}
					<p class="mt-2 text-xs text-muted">
						To sign in on another device, or after signing out, you need a new link from an
						administrator.
					</p>
				{/if}
			</DropdownMenu.GroupHeading>
			<DropdownMenu.Item class="option" onSelect={() => confirmDiscard(signOut)}>
				<LogOut class="text-muted" />Sign out
			</DropdownMenu.Item>
		</DropdownMenu.Group>
	</DropdownMenu.Content>
</DropdownMenu.Root>
