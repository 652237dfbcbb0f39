<!-- @component One section of the column beside a tag's items. -->
<script lang="ts">
	import type { Snippet } from 'svelte';
	import { may } from '$lib/shared/account/account';
	import type { Action } from '$lib/ui/action';
	import ActionButton from '$lib/ui/ActionButton.svelte';

	interface Props {
		title: string;
		action?: Action;
		/** Stands in place of the content. On a narrow screen, only the action is left. */
		whyEmpty?: string | false;
		children: Snippet;
	}

	let { title, action, whyEmpty, children }: Props = $props();
</script>

<section
	aria-label={title}
	class={[
		'min-w-0 lg:mb-4',
		whyEmpty ? 'max-lg:order-last max-lg:not-has-[button]:hidden' : 'col-span-full max-lg:mb-2'
	]}
>
	<div class="flex h-8 items-center justify-between">
		<h2 class={['font-semibold', whyEmpty && 'max-lg:hidden']}>{title}</h2>
		<!-- An editor finds these in the page's one menu. -->
		{#if action && may('administrator')}
			<ActionButton
				{action}
				variant="ghost"
				size="sm"
				class={['-mr-2.5', whyEmpty && 'max-lg:-ml-2.5']}
			/>
		{/if}
	</div>
	{#if whyEmpty}
		<p class="text-muted max-lg:hidden">{whyEmpty}</p>
	{:else}
		{@render children()}
	{/if}
</section>
