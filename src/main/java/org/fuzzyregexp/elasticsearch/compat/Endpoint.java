package org.fuzzyregexp.elasticsearch.compat;

import org.elasticsearch.action.ActionRequest;
import org.elasticsearch.action.ActionResponse;
import org.elasticsearch.action.ActionType;
import org.elasticsearch.action.support.TransportAction;
import org.elasticsearch.rest.RestHandler;

/** A REST route and the action behind it. */
public record Endpoint<RequestT extends ActionRequest, ResponseT extends ActionResponse>(
    RestHandler handler,
    ActionType<ResponseT> type,
    Class<? extends TransportAction<RequestT, ResponseT>> action) {}
