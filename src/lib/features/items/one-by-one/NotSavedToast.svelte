<script lang="ts">
	import CircleAlert from '@lucide/svelte/icons/circle-alert';
	import Toast from '$lib/ui/Toast.svelte';

	let { href, closeToast }: { href: string; closeToast?: () => void } = $props();
</script>

<Toast
	icon={CircleAlert}
	iconClass="text-danger"
	message="Some of the tags that you chose have not been saved."
	{closeToast}
>
	<a class="link" {href}>Go back to them</a>
</Toast>
