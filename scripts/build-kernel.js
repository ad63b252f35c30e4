export async function buildKernel() {}
