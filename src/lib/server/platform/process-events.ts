/** The server takes no more requests. Answers that would never end by themselves must end now. */
export const DRAINING_EVENT = 'tagwright:draining';
/** The last request has been answered. */
export const SHUTDOWN_EVENT = 'sveltekit:shutdown';
/** The variable in which the launcher names the folder of a database that it runs itself. */
export const EMBEDDED_FOLDER_VARIABLE = 'TAGWRIGHT_EMBEDDED_FOLDER';
