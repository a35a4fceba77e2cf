#!lua flags=no-cluster,allow-oom
-- Fails a job with the message in ARGV[2]. It keeps its checkpoint and can be resumed.

local job = load_job(args.job)
if not own_lease(job, args.range, args.epoch) then return answer({fenced = true}) end
job.error = ARGV[2]
rest(job, 'failed')
save_job(job)
return answer()
