<script lang="ts">
	import ReviewPage from '$lib/features/policy/ReviewPage.svelte';
</script>

<ReviewPage />
