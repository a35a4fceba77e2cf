#!lua flags=no-cluster,no-writes
-- A job's record, or its checkpoint.

local job = load_job(args.job, args.owner)
if not job then return refuse('no_job') end
return answer(args.checkpoint and {checkpoint = checkpoint(job)} or describe_job(job))
