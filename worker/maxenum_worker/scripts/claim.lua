#!lua flags=no-cluster
-- Trades a ticket for a lease on the job's first free range.

local job = load_job(args.job)
local queue = job and use_up_ticket(job, args.ticket)
if not queue then return answer() end
notice_restart(job)

local reply = {}
local range = may_search(job) and call('ZRANGE', key(job, 'free'), 0, 0)[1]
local lease = {range = range, epoch = next_serial(), sequence = 0, share = 0}
if range and tonumber(call('HGET', key(job, 'deaths'), range) or 0) >= args.max_deaths then
  job.error = args.max_deaths .. ' workers in a row died on this job without progress. A plug-in '
    .. 'may have crashed, or memory run out: see the workers\' logs. The job can be resumed.'
  rest(job, 'failed')
  reply.error = job.error
elseif range and reserve_share(job, lease) then
  call('ZREM', key(job, 'free'), range)
  renew_lease(job, lease, args.lease_s)
  job.state = 'running'
  tally(TOTALS, 'slices', 1)
  reply = {
    range = range, epoch = lease.epoch, cursor = call('HGET', key(job, 'cursors'), range),
    request = text_of(job, 'request'), pass = job.pass, size = job.size,
    graph_keys = {graph_key(job.owner, job.graph), job.other and graph_key(job.owner, job.other)},
    orders = orders(job, lease),
  }
end
settle(job)
return answer(reply)
