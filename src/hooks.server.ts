import type { Handle, HandleServerError, ServerInit } from '@sveltejs/kit';
import { building } from '$app/environment';
import { Application } from '$lib/server/application';
import { handleRequest, keepThrown } from '$lib/server/handle-request';
import { DatabaseDisk } from '$lib/server/platform/disk';
import { createLogger } from '$lib/server/platform/logger';
import {
	DRAINING_EVENT,
	EMBEDDED_FOLDER_VARIABLE,
	SHUTDOWN_EVENT
} from '$lib/server/platform/process-events';
import { readSettings } from '$lib/server/platform/settings';

let application: Application;

export const init: ServerInit = async () => {
	if (building) return;
	const settings = readSettings(process.env);
	const disk = new DatabaseDisk(process.env[EMBEDDED_FOLDER_VARIABLE]);
	application = await Application.open(settings, createLogger(settings.LOG_LEVEL), disk);
	process.on(DRAINING_EVENT, () => application.endedOperations.stop());
	process.on(SHUTDOWN_EVENT, () => application.close());
};

export const handle: Handle = (input) => handleRequest(application, application.identify, input);

export const handleError: HandleServerError = keepThrown;
