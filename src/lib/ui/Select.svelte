<script lang="ts" generics="Value extends string">
	import ChevronDown from '@lucide/svelte/icons/chevron-down';
	import type { HTMLSelectAttributes } from 'svelte/elements';
	import { fieldAttributes } from './field';

	interface Props extends Omit<HTMLSelectAttributes, 'value' | 'onchange'> {
		value: Value;
		options: readonly { value: Value; label: string }[];
		onchange?: (value: Value) => void;
	}

	let { value = $bindable(), options, onchange, class: className, ...rest }: Props = $props();
	const field = fieldAttributes();

	function choose(chosen: Value): void {
		value = chosen;
		onchange?.(chosen);
	}
</script>

<span class={['relative inline-flex min-w-0 items-center', className]}>
	<select
		bind:value={() => value, choose}
		{...field()}
		{...rest}
		class="control h-8 w-full appearance-none truncate pr-7"
	>
		{#each options as option (option.value)}
			<option value={option.value}>{option.label}</option>
		{/each}
	</select>
	<ChevronDown class="pointer-events-none absolute right-2 size-3.5 text-muted" />
</span>
