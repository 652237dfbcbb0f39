<script lang="ts">
	import SignedOut from '$lib/shell/sign-in/SignedOut.svelte';
</script>

<SignedOut />
