import * as z from 'zod';

// Zod tries eval as it builds a schema, which the content security policy forbids. So this is imported first.
z.config({ jitless: true });
