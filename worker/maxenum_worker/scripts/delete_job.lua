#!lua flags=no-cluster,allow-oom
-- Stops a job and frees all that it holds.

local job = load_job(args.job, args.owner)
if not job then return refuse('no_job') end
delete_job(job)
return answer()
