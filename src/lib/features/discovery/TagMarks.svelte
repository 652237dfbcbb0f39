<!-- @component The person's own switches on a tag. They are not operations, and have no history. -->
<script lang="ts">
	import type { LucideIcon } from '@lucide/svelte';
	import Bell from '@lucide/svelte/icons/bell';
	import Star from '@lucide/svelte/icons/star';
	import type { Mark } from '$lib/contract/discovery';
	import type { Access } from '$lib/contract/me';
	import type { TagRef } from '$lib/contract/tag';
	import { permitted } from '$lib/shared/account/account';
	import { api, isNotFound } from '$lib/shared/api/client';
	import { apiQuery } from '$lib/shared/api/query';
	import { failureOf, showFailure } from '$lib/shared/failures/failures';
	import { queryClient } from '$lib/shared/query-client';
	import Button from '$lib/ui/Button.svelte';

	let { tag }: { tag: TagRef } = $props();

	interface Switch {
		mark: Mark;
		label: string;
		icon: LucideIcon;
		hint: string;
		role?: Access;
	}

	const SWITCHES = permitted<Switch>([
		{
			mark: 'favourite',
			label: 'Favourite',
			icon: Star,
			hint: 'Suggest this tag first when I enter tags'
		},
		{
			mark: 'follow',
			label: 'Follow',
			icon: Bell,
			hint: 'Show this tag’s changes on my overview',
			role: 'staff'
		}
	]);

	const marks = apiQuery('GET /api/tags/{id}/marks', () => ({
		path: { id: tag.id },
		meta: { ignore: isNotFound }
	}));

	async function set(id: string, mark: Mark, isOn: boolean): Promise<void> {
		try {
			await api(`${isOn ? 'PUT' : 'DELETE'} /api/tags/{id}/marks/{mark}`, { path: { id, mark } });
			await queryClient.invalidateQueries();
		} catch (error) {
			showFailure(failureOf(error), () => set(id, mark, isOn));
		}
	}
</script>

{#each SWITCHES as { mark, label, icon, hint } (mark)}
	{@const isOn = marks.data?.[mark] ?? false}
	<Button
		variant="ghost"
		{icon}
		title={hint}
		aria-pressed={isOn}
		class="aria-pressed:bg-accent-soft aria-pressed:text-accent-ink aria-pressed:*:fill-current"
		compact
		onclick={() => set(tag.id, mark, !isOn)}
	>
		{label}
	</Button>
{/each}
