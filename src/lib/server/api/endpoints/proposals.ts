import { LIMITS } from '$lib/contract/limits';
import { effect } from '$lib/contract/operation';
import {
	newProposal,
	proposal,
	proposalFile,
	proposalFilter,
	proposalUpdate,
	proposalWithSteps,
	stepRequest
} from '$lib/contract/proposal';
import { stepPlaces } from '$lib/contract/requests';
import { z } from '$lib/contract/zod';
import { previewOperation } from '$lib/server/engine/operations/preview';
import { readFromToFile } from '$lib/server/exchange/import/from-to/read';
import { asAdministrator } from '$lib/server/library/proposals/planner';
import {
	createProposal,
	showProposal,
	updateProposal
} from '$lib/server/library/proposals/proposals';
import { listProposals } from '$lib/server/library/proposals/stored-proposals';
import { endpoint } from '../endpoint';
import { one, page } from '../replies';

export const PROPOSAL_ENDPOINTS = [
	endpoint('GET /api/proposals', {
		summary: 'Proposals, newest first',
		access: 'staff',
		query: proposalFilter,
		reply: page(proposal),
		handle: ({ locals, query, paging }) => listProposals(locals, query, paging)
	}),
	endpoint('POST /api/proposals', {
		summary: 'Proposes changes to tags, if every step fits',
		access: 'editor',
		body: newProposal,
		mostBytes: LIMITS.proposalBytes,
		reply: one(proposal),
		handle: ({ locals, body }) => createProposal(locals, body)
	}),
	endpoint('POST /api/proposals/preview-step', {
		summary: 'Says what one step would do, also to someone who may only propose it',
		access: 'editor',
		isRead: true,
		body: stepRequest,
		reply: one(effect),
		handle: ({ locals, body }) =>
			previewOperation({ ...locals, actor: asAdministrator(locals.actor) }, body)
	}),
	endpoint('POST /api/proposals/read-file', {
		summary: 'Turns the `from,to` file in the body into steps, and stores nothing',
		access: 'editor',
		isRead: true,
		body: 'file',
		reply: one(proposalFile),
		handle: ({ locals, request }) => readFromToFile(locals, request)
	}),
	endpoint('GET /api/proposals/{id}', {
		summary: 'One proposal, with each step and whether it still fits',
		access: 'staff',
		reply: one(proposalWithSteps),
		handle: ({ locals, path }) => showProposal(locals, path.id)
	}),
	endpoint('POST /api/proposals/{id}/check', {
		summary: 'The same, with some steps left out',
		access: 'staff',
		isRead: true,
		body: z.strictObject({ except_steps: stepPlaces }),
		reply: one(proposalWithSteps),
		handle: ({ locals, path, body }) => showProposal(locals, path.id, body.except_steps)
	}),
	endpoint('PATCH /api/proposals/{id}', {
		summary: 'Edits an open proposal of the caller’s own',
		access: 'editor',
		body: proposalUpdate,
		mostBytes: LIMITS.proposalBytes,
		reply: one(proposal),
		handle: ({ locals, path, body }) => updateProposal(locals, path.id, body)
	})
];
