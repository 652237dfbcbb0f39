<script lang="ts" module>
	import { createSubscriber } from 'svelte/reactivity';

	const subscribeToClock = createSubscriber((tick) => {
		const timer = setInterval(tick, 30_000);
		return () => clearInterval(timer);
	});

	function now(): number {
		subscribeToClock();
		return Date.now();
	}
</script>

<script lang="ts">
	import { formatAge, formatMoment } from './format';

	let { time }: { time: string | null | undefined } = $props();
</script>

{#if time}
	<time datetime={time} title={formatMoment(time)} class="whitespace-nowrap">
		{formatAge(time, now())}
	</time>
{:else}Never{/if}
