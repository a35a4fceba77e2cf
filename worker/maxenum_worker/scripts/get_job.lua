#!lua flags=no-cluster,no-writes
-- A job's record, its first checkpoint, or the parts of its latest.

local job = load_job(args.job, args.owner)
if not job then return refuse('no_job') end
if args.part == 'start' then return answer({start = text_of(job, 'start')}) end
return answer(args.part == 'state' and search_state(job) or describe_job(job))
