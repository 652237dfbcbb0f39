<script lang="ts">
	import type { Source } from '$lib/contract/source';
	import { counted } from '$lib/contract/wording';
	import { sourceHref } from '$lib/shared/navigation/links';
	import { isFile, SOURCE_KINDS } from '$lib/shared/sources/kinds';
	import { isBehind } from '$lib/shared/sources/waiting';
	import ActionButton from '$lib/ui/ActionButton.svelte';
	import Menu from '$lib/ui/Menu.svelte';
	import RelativeTime from '$lib/ui/RelativeTime.svelte';
	import type { SourceActions } from './actions.svelte';
	import StateBadge from './StateBadge.svelte';
	import { placeOf } from './wording';

	let { source, actions }: { source: Source; actions: SourceActions } = $props();

	const id = $props.id();
	const { label, icon: Icon } = $derived(SOURCE_KINDS[source.kind]);
	const [bringIn, sendBack] = $derived([actions.bringIn(source), actions.sendBack(source)]);
</script>

{#snippet moment(term: string, time: string | null | undefined)}
	<div class="sm:w-28">
		<dt class="text-xs text-muted">{term}</dt>
		<dd><RelativeTime {time} /></dd>
	</div>
{/snippet}

<li
	class="gutter relative flex flex-wrap items-center gap-x-3 gap-y-2 border-b py-3 hover:bg-canvas"
>
	<span class="grid size-9 shrink-0 place-items-center rounded-lg border bg-surface text-muted">
		<Icon />
	</span>
	<div class="min-w-0 flex-1 max-lg:basis-[calc(100%-3rem)]">
		<p class="flex flex-wrap items-center gap-x-2 gap-y-1">
			<a
				{id}
				dir="auto"
				href={sourceHref(source.id)}
				class="font-medium wrap-anywhere after:absolute after:inset-0"
			>
				{source.name}
			</a>
			<StateBadge {source} />
		</p>
		<p class="mt-0.5 truncate text-xs text-muted">
			{[label, source.checked_at && counted(source.items, 'item'), placeOf(source)]
				.filter(Boolean)
				.join(' · ')}
		</p>
	</div>
	<dl class="flex max-sm:gap-4 sm:max-lg:pl-12">
		{@render moment(isFile(source) ? 'Last import' : 'Last pull', source.checked_at)}
		{@render moment(isFile(source) ? 'Last download' : 'Last push', source.last_push?.created_at)}
	</dl>
	<div class="relative ml-auto flex items-center justify-end gap-1 lg:w-36">
		<ActionButton
			action={isBehind(source) || isFile(source) ? sendBack : bringIn}
			variant={isBehind(source) || !source.checked_at ? 'primary' : 'secondary'}
			size="sm"
			aria-describedby={id}
		/>
		<Menu
			label="Actions for {source.name}"
			actions={[bringIn, sendBack, ...actions.others(source)]}
		/>
	</div>
</li>
