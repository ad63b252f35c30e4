/** The trustees' report, the members' figures, and the rows that could not be used. */
export type SchemeFormat = 'pdf' | 'html' | 'csv' | 'xlsx' | 'rejected';
