#!lua flags=no-cluster
-- Writes a job, the graphs that came with it (`args.arriving`) and its first tasks, or nothing.
-- ARGV[2] is its first checkpoint and ARGV[3] its tallies; the graphs' data follows.
-- With `args.repairs` the job is a hidden one, which computes that job's `args.segment` again.

local owner, start, tally = args.owner, ARGV[2], ARGV[3]

local earlier = args.idempotency and call('HGET', idempotency_key(owner), args.idempotency)
local repeated = load_job(earlier or args.job, owner)
if repeated then
  if text_of(repeated, 'fingerprint') ~= args.fingerprint then
    return refuse('key_reused', {earlier = repeated.id})
  end
  return answer(describe_job(repeated))
end

if args.repairs then
  local damaged = load_job(args.repairs, owner)
  local segment = damaged and segment_at(damaged, args.emitted + args.skip)
  if not segment or segment.name ~= args.segment then return refuse('no_job') end
end
local graphs, arrives = {args.graph, args.other}, {}
for _, graph in ipairs(args.arriving) do arrives[graph.id] = true end
for _, id in ipairs(graphs) do
  if not arrives[id] and not has_graph(owner, id) then return refuse('no_graph', {graph = id}) end
end
if usage(owner, 'jobs') >= args.max_jobs then return refuse('jobs', {most = args.max_jobs}) end
local record_bytes = RECORD_BYTES + #args.request + 2 * #start
local refusal = refuse_graphs(owner, args.arriving, record_bytes)
if refusal then return refusal end

for _, graph in ipairs(args.arriving) do take_graph(owner, graph) end
for _, id in ipairs(graphs) do call('SADD', graph_jobs_key(owner, id), args.job) end

local first = args.emitted + args.skip
local job = {
  id = args.job, saved = {}, owner = owner, graph = args.graph, other = args.other,
  state = 'queued', workers = args.workers, count_only = args.count_only and '1' or nil,
  silent = args.silent and '1' or nil, repairs = args.repairs, record_bytes = record_bytes,
  created_us = tonumber(next_serial()), emitted = args.emitted, first = first, reserved = 0,
  search_us = 0, estimate_us = 0, ranges = 0, written_bytes = 0, dropped_bytes = 0, kept_bytes = 0,
  held_from = first, released = first, shown = first, streamed = first, farthest = first,
}
notice_restart(job)
set_room(job)
set_limits(job, args.limit, args.time_limit_s)
call('HSET', key(job, 'record'), 'request', args.request, 'start', start,
  'head', args.head, 'fingerprint', args.fingerprint)
for size, count in pairs(args.sizes) do add_to(key(job, 'sizes'), size, count) end
if tally ~= '' then add_tally(job, tally) end
for _, cursor in ipairs(args.cursors) do add_range(job, cursor) end
if args.idempotency then
  call('HSET', idempotency_key(owner), args.idempotency, job.id)
  call('HSET', key(job, 'record'), 'idempotency', args.idempotency)
end
if job.repairs then
  call('SADD', job_key(job.repairs, 'repairs'), job.id)
else
  call('ZADD', listing_key(owner, 'jobs'), digits(job.created_us), job.id)
end
mark_layout()
charge(owner, 'bytes', record_bytes)
settle(job, NEW)
return answer(describe_job(job))
