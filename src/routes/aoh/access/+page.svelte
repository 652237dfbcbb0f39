<!-- Reached only without sign-in, which the layout explains. -->
