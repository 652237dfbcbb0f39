<script lang="ts">
	import SignedOut from '$lib/features/account/SignedOut.svelte';
</script>

<SignedOut />
