export const SUPPORT_HREF = '/aoh/support';

export function investigationHref(correlationId: string): string {
	return `${SUPPORT_HREF}/${encodeURIComponent(correlationId)}`;
}
